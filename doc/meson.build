doxygen = find_program('doxygen', required: get_option('manual'))
parts += {'manual': doxygen.found() ? 'ninja manual' : 'left out (needs Doxygen)'}
if not doxygen.found()
  subdir_done()
endif

# Debian's doxygen-awesome-css. Without it the pages have Doxygen's own look.
theme = '/usr/share/doxygen-awesome-css/doxygen-awesome.css'
run_target(
  'manual',
  command: [doxygen, files('Doxyfile')],
  env: {
    'GES_SOURCE': meson.project_source_root(),
    'GES_OUTPUT': meson.current_build_dir(),
    'GES_VERSION': meson.project_version(),
    'GES_THEME': import('fs').exists(theme) ? theme : '',
  },
)
