project(
  'libges',
  'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
windows = host_machine.system() == 'windows'

add_project_arguments(
  cc.get_supported_arguments(
    '-Wpedantic',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    '-Wformat=2',
    '-Wno-format-nonliteral',
    # Tables of data leave their trailing members out on purpose.
    '-Wno-missing-field-initializers',
    # No fused multiply-add: results must not depend on the processor.
    '-ffp-contract=off',
    '-fno-math-errno',
  ),
  language: 'c',
)

libm = cc.find_library('m', required: false)
parts = {}

subdir('include')
subdir('lib')

# A project that embeds libges gets the library alone.
if meson.is_subproject()
  subdir_done()
endif

subdir('bindings')
subdir('examples')
subdir('doc')
subdir('tests')

summary(parts, section: 'Optional parts')
