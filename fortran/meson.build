# release.flags, which the build matrix reads too, comes after a user's flags and so wins.
#   -nostdinc            keeps out glibc's vector sines, whose last bits differ
#   -ffp-contract=off    forbids fused multiply-add
#   -frecursive          leaves no local array static, so that threads are safe
#   -fno-stack-arrays    keeps the tables of a fine grid off the stack
#   the rest             inline the System/360 operators
release_flags = import('fs').read('release.flags').split()

# Expanded first, so that Meson sees its modules and compiles it before f2py's wrappers.
port = fc.preprocess('port.F90', output: 'port.f90')

bindings = custom_target(
  input: ['boundary.f90', 'kinds.f2cmap'],
  output: ['_portmodule.c', '_port-f2pywrappers2.f90'],
  command: [
    py, '-m', 'numpy.f2py', '@INPUT0@', '--f2cmap', '@INPUT1@',
    '-m', '_port', '--lower', '--quiet', '--build-dir', '@OUTDIR@',
  ],
)

# Meson rejects an include directory inside the project, as a .venv's is, so pass -I.
includes = run_command(
  py, '-c', 'import numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
  check: true,
).stdout().splitlines()

py.extension_module(
  '_port',
  [port, bindings, files(includes[1] / 'fortranobject.c')],
  c_args: ['-I' + includes[0], '-I' + includes[1]],
  fortran_args: fc.get_supported_arguments(release_flags),
  dependencies: cc.find_library('m', required: false),
  link_language: 'c',
  install: true,
  subdir: 'hodge/engines',
)
