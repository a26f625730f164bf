find_package(Qt6 6.4 REQUIRED COMPONENTS 3DCore 3DRender)

meristem_layer(render OBJECT FOLDERS . USES pictures)
target_compile_options(meristem_render PRIVATE ${light_optimisation})
target_link_libraries(meristem_render PUBLIC Qt6::Gui PRIVATE Qt6::3DCore Qt6::3DRender)
