! Counts the singles, of either sign, whose SIN or COS by the port's series is not the library's
! double result, rounded. It reads a stride through the words: 1 tries them all.
program every_sine
  use, intrinsic :: iso_fortran_env, only: int32, real32, real64
  use ieee_sines, only: sin, cos, series_limit
  implicit none (type, external)
  integer(int32) :: stride, word, tried, wrong
  real(real32) :: x(2), expected(4), found(4)

  read (*, *) stride
  tried = 0
  wrong = 0
  do word = 0, transfer(series_limit, word), stride
    x = transfer([word, ibset(word, 31)], x)
    expected(1:2) = real(sin(real(x, real64)), real32)
    expected(3:4) = real(cos(real(x, real64)), real32)
    tried = tried + 1
    found(1:2) = sin(x)
    found(3:4) = cos(x)
    if (any(transfer(found, [word]) /= transfer(expected, [word]))) wrong = wrong + 1
  end do
  write (*, "(i0, 1x, i0)") tried, wrong
end program every_sine
