executable('make_towns', 'make_towns.c', dependencies: towns_dep)

suitesparse = [
  cc.find_library('klu', has_headers: 'suitesparse/klu.h', required: get_option('benchmarks')),
  cc.find_library('amd', required: get_option('benchmarks')),
]
if suitesparse[0].found() and suitesparse[1].found()
  executable(
    'against_klu',
    'against_klu.c',
    c_args: '-D_XOPEN_SOURCE=700',
    dependencies: [towns_dep, suitesparse],
  )
endif
executable('doubts_share', 'doubts_share.c', dependencies: towns_dep)
executable('field_alone', 'field_alone.c', dependencies: towns_dep)
