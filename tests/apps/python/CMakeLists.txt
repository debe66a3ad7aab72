# One test for each file of pytest's, so that CTest runs them side by side.
file(GLOB files CONFIGURE_DEPENDS test_*.py ${PROJECT_SOURCE_DIR}/tests/dev/test_*.py)
foreach(file ${files})
  string(REGEX REPLACE ".*/test_(.*)\\.py$" "Python.\\1" name ${file})
  add_test(NAME ${name} COMMAND ${DILATOR_PYTHON_EXECUTABLE} -m pytest -q ${file})
  set_tests_properties(${name} PROPERTIES LABELS python TIMEOUT 600 ENVIRONMENT
    "PYTHONPATH=${Dilator_PLUGIN_DIR}/python;PYTHONDONTWRITEBYTECODE=1")
endforeach()
