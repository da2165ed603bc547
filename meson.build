project(
  'hodge-dipole',
  'c', 'fortran',
  version: '1.0.0',
  meson_version: '>=1.3',
  default_options: ['buildtype=release', 'optimization=2'],
)

fc = meson.get_compiler('fortran')
cc = meson.get_compiler('c')
py = import('python').find_installation(pure: false)

# These regroup sums, widen numbers, hide NaNs or flush small values to zero. Given to
# the linker, the first three do so for the whole Python process.
changes_bits = [
  '-ffast-math', '-Ofast', '-funsafe-math-optimizations', '-fassociative-math',
  '-freciprocal-math', '-ffinite-math-only', '-fno-signed-zeros', '-fno-protect-parens',
  '-mfpmath=387', '-mfpmath=both', '-mdaz-ftz', '-mrecip', '-ffpe-trap',
  '-fdefault-real', '-fdefault-integer', '-freal-', '-finteger-',
]
given = fc.cmd_array() + cc.cmd_array()
foreach option : ['fortran_args', 'fortran_link_args', 'c_args', 'c_link_args']
  given += get_option(option)
endforeach
foreach flag : given
  foreach unsafe : changes_bits
    if flag.startswith(unsafe)
      error(flag, 'would change the bits of the results. Remove it from FFLAGS, CFLAGS and LDFLAGS.')
    endif
  endforeach
endforeach

subdir('fortran')

install_subdir(
  'python/hodge',
  install_dir: py.get_install_dir(),
  exclude_directories: run_command(
    py, '-c', 'import glob; print(*glob.glob("**/__pycache__", root_dir="python/hodge", recursive=True))',
    check: true,
  ).stdout().split(),
)
# The exhibit shows it.
py.install_sources('transcription/appendix_a.f90', subdir: 'hodge')
