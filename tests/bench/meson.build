executable('make_towns', 'make_towns.c', dependencies: towns_dep)
