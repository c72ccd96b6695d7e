project('consumer', 'c')

libges = dependency('libges', version: '>= 1.0', fallback: 'libges')
executable('consumer', 'handles.c', dependencies: libges)
