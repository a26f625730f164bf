if(MERISTEM_STUDIO)
  add_subdirectory(studio)
endif()
