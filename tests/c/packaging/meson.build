project('program', 'cpp', default_options: ['cpp_std=c++11', 'warning_level=3', 'werror=true'])
needs = [dependency('harfbuzz', version: '>= 14'), dependency('harfbuzz-subset'), dependency('freetype2')]
executable('program', 'program.cpp', dependencies: needs)
