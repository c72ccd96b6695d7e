build_cli = get_option('cli').require(not windows, error_message: 'ges needs POSIX').allowed()
parts += {'ges command': build_cli ? 'built' : 'left out'}
if not build_cli
  subdir_done()
endif

ges = executable(
  'ges',
  files('arguments.c', 'files.c', 'input.c', 'main.c', 'messages.c', 'output.c', 'progress.c'),
  c_args: '-D_XOPEN_SOURCE=700',
  dependencies: libges_static_dep,
  install: true,
)
