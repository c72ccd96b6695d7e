python3 = find_program('python3', required: get_option('spreadsheets'), native: true)
if get_option('spreadsheets').disabled() or not python3.found()
  parts += {'spreadsheet add-in': 'left out (needs Python 3)'}
  subdir_done()
endif

function_list = files('functions.py')
cells_dep = declare_dependency(
  sources: [
    files('cells.c'),
    custom_target(
      output: 'cell_functions.h',
      command: [python3, '-B', files('generate.py'), 'header', '@OUTPUT@'],
      depend_files: function_list,
    ),
  ],
  include_directories: [public_include, include_directories('.')],
  dependencies: library_deps,
)

subdir(windows ? 'excel' : 'calc')
