# Tests link the static library, and may use its private headers.
test_include = include_directories('common')
towns = static_library(
  'towns',
  'common/towns.c',
  include_directories: [public_include, private_include],
  build_by_default: false,
)
towns_dep = declare_dependency(
  include_directories: [test_include, private_include],
  link_with: towns,
  dependencies: libges_static_dep,
)

if get_option('benchmarks').allowed() and not windows
  subdir('bench')
endif

if get_option('fuzzers')
  subdir('fuzz')
endif

if (windows or meson.is_cross_build()) and get_option('tests').allowed()
  check = declare_dependency(include_directories: 'common/cross')
  if windows
    executable('hold_open', 'cli/windows_hold_open.c')
  endif
  if is_variable('xll')
    executable(
      'excel_host',
      'spreadsheet/excel_host.c',
      include_directories: excel_include,
      link_args: '-Wl,--kill-at',
    )
  endif
else
  check = dependency('check', required: get_option('tests'))
endif
parts += {'C suites': check.found() ? 'built' : 'left out (needs Check)'}
if not check.found()
  subdir_done()
endif

# The suites get a copy of the library that checks its invariants. Builds for other processors and
# for coverage test the library as it is released.
suites_dep = towns_dep
if not (get_option('invariants') or get_option('b_coverage') or meson.is_cross_build())
  suites_dep = declare_dependency(
    include_directories: [public_include, test_include, private_include],
    link_with: [
      towns,
      static_library(
        'ges_checked',
        sources,
        c_args: library_args + ['-DGES_CHECK_INVARIANTS'],
        include_directories: [public_include, private_include],
      ),
    ],
    dependencies: library_deps,
  )
endif

harness = static_library(
  'harness',
  'common/harness.c',
  c_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  dependencies: [check, suites_dep],
)

executable('locale_host', 'table/locale_host.c', dependencies: libges_dep)

suites = [
  'abi/allocations',
  'abi/threads',
  'assess/belgian',
  'assess/check',
  'assess/properties',
  'assess/published',
  'assess/remedies',
  'assess/rules',
  'assess/scale',
  'circuit/closed_forms',
  'circuit/findings',
  'circuit/method',
  'circuit/sweep',
  'circuit/uncoupled',
  'circuit/windows',
  'dense/dense',
  'describe/describe',
  'doubts/contradictions',
  'doubts/loading',
  'doubts/rules',
  'doubts/slips',
  'field/closed_forms',
  'field/input',
  'field/published',
  'formulas/formulas',
  'inspection/bonds',
  'network/designations',
  'network/further_tables',
  'network/handles',
  'network/load',
  'network/round_trip',
  'report/report',
  'sparse/sparse',
  'support/support',
  'survey/survey',
  'table/dialects',
  'table/maps',
  'table/marks',
  'table/odd_input',
  'table/table',
]
# The allocator is replaced at link time, so that libges needs no hook for it.
wrapped = '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free'
foreach name : suites
  if name == 'abi/allocations' and not cc.has_link_argument('-Wl,--wrap=ges_version')
    continue
  endif
  program = executable(
    name.underscorify(),
    name + '.c',
    # Check's macros are not pedantic C.
    c_args: cc.get_supported_arguments('-Wno-gnu-zero-variadic-macro-arguments'),
    dependencies: [check, suites_dep],
    link_with: harness,
    link_args: name == 'abi/allocations' ? wrapped : [],
  )
  test(name, program, timeout: 1800)
endforeach
