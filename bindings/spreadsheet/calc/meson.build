office = '/usr/lib/libreoffice'
unoidl = find_program('unoidl-write', dirs: office / 'sdk/bin', required: get_option('spreadsheets'))
parts += {'Calc add-in': unoidl.found() ? 'libges.oxt' : 'left out (needs the LibreOffice SDK)'}
if not unoidl.found()
  subdir_done()
endif

# All of libges and the cell functions, in one file that the extension carries.
calc_library = shared_module(
  'gescells',
  link_whole: libges_static,
  dependencies: cells_dep,
  name_suffix: 'so',
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_supported_link_arguments('-Wl,-Bsymbolic'),
)

custom_target(
  output: 'libges.oxt',
  command: [
    python3,
    '-B',
    files('package.py'),
    '@OUTPUT@',
    calc_library,
    unoidl.full_path(),
    meson.project_version(),
    host_machine.system() + '_' + host_machine.cpu_family(),
  ],
  env: {'PYTHONPATH': meson.current_source_dir() / '..'},
  depend_files: [function_list, files('addin.py')],
  build_by_default: true,
)
