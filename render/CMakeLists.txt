find_package(Qt6 6.4 REQUIRED COMPONENTS 3DCore 3DRender)

meristem_sources(sources .)
add_library(meristem_render STATIC ${sources})
target_compile_options(meristem_render PRIVATE -O1)
target_link_libraries(meristem_render PUBLIC Meristem::core Qt6::Gui PRIVATE Qt6::3DCore Qt6::3DRender)
meristem_compile_by_folder(meristem_render)

file(GLOB shaders CONFIGURE_DEPENDS ../resources/shaders/*)
qt_add_resources(meristem_render shaders BASE ../resources PREFIX / FILES ${shaders})
