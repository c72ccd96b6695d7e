python = import('python').find_installation(pure: false)

python.install_sources(
  'libges/__init__.py',
  'libges/_apply.py',
  'libges/_bus_groups.py',
    'libges/_cable_types.py',
  'libges/_electrodes.py',
    'libges/_files.py',
  'libges/_frames.py',
  'libges/_handles.py',
  'libges/_lines.py',
  'libges/_native.py',
  'libges/_neutrals.py',
  'libges/_options.py',
  'libges/_pandapower.py',
  'libges/_plots.py',
  'libges/_tables.py',
  'libges/_workbooks.py',
  'libges/errors.py',
  'libges/formulas.py',
  'libges/network.py',
  'libges/py.typed',
  'libges/results.py',
  subdir: 'libges',
)

# The same library under a name without a version, since a wheel holds no symbolic links.
shared_module(
  'ges',
  objects: libges_shared.extract_all_objects(recursive: true),
  dependencies: library_deps,
  name_prefix: 'lib',
  name_suffix: windows ? 'dll' : 'so',
  install: true,
  install_dir: python.get_install_dir() / 'libges',
  install_tag: 'python-runtime',
)
