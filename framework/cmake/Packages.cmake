# `cpack` makes a .deb of all that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME dilator)
set(CPACK_PACKAGE_CONTACT "The Dilator project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "The driver, the bundled plugins, the C++ library and the SDK for writing plugins.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The headers include these, and `draw` runs Graphviz.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libabsl-dev, libboost-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz)
include(CPack)
