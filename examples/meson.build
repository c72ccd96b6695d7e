foreach name : ['formula', 'handles']
  set_variable('example_' + name, executable(name, name + '.c', dependencies: libges_dep))
endforeach
