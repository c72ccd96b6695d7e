subdir('cli')
subdir('spreadsheet')
if get_option('python')
  subdir('python')
endif
