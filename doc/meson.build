doxygen = find_program('doxygen', required: get_option('manual'))
parts += {'manual': doxygen.found() ? 'ninja manual' : 'left out (needs Doxygen)'}
if doxygen.found()
  run_target(
    'manual',
    command: [doxygen, files('Doxyfile')],
    env: {
      'GES_SOURCE': meson.project_source_root(),
      'GES_OUTPUT': meson.current_build_dir(),
      'GES_VERSION': meson.project_version(),
    },
  )
endif
