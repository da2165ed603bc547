! The two hexadecimal arithmetics. Each hands on all of hex_float and the library.
! allow(use-all, missing-accessibility-statement)
module arithmetic_s360
  use hex_float
  use hex_sums
  use ibm_library
  implicit none (type, external)
contains
  elemental type(short_float) function square_root(x)
    type(short_float), intent(in) :: x  ! not negative
    square_root = ibm_sqrt(x, halve_normalises=.false.)
  end function square_root
end module arithmetic_s360

! allow(use-all, missing-accessibility-statement)
module arithmetic_s370
  use hex_float
  use hex_sums
  use ibm_library
  implicit none (type, external)
contains
  elemental type(short_float) function square_root(x)
    type(short_float), intent(in) :: x  ! not negative
    square_root = ibm_sqrt(x, halve_normalises=.true.)
  end function square_root
end module arithmetic_s370
