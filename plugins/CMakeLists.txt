foreach(plugin collapsing containers gap pairs)
  dilator_add_plugin(dilator_${plugin} ${plugin}/${plugin}.cc)
  set_target_properties(dilator_${plugin} PROPERTIES
    OUTPUT_NAME ${plugin} LIBRARY_OUTPUT_DIRECTORY $<1:${Dilator_PLUGIN_DIR}>)
  install(TARGETS dilator_${plugin} LIBRARY DESTINATION ${DILATOR_PLUGIN_SUBDIR})
endforeach()
