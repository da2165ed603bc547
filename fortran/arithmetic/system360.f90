! The two hexadecimal arithmetics. They differ only in SQRT, and hand on everything else.

! allow(use-all, missing-accessibility-statement)
module arithmetic_s360
  use hex_float
  use hex_integers
  use ibm_library
  implicit none (type, external)

  interface sqrt
    module procedure sqrt_s360
  end interface sqrt

contains

  elemental type(short_float) function sqrt_s360(x)
    type(short_float), intent(in) :: x  ! not negative
    sqrt_s360 = ibm_sqrt(x, halve_normalises=.false.)
  end function sqrt_s360

end module arithmetic_s360

! allow(use-all, missing-accessibility-statement)
module arithmetic_s370
  use hex_float
  use hex_integers
  use ibm_library
  implicit none (type, external)

  interface sqrt
    module procedure sqrt_s370
  end interface sqrt

contains

  elemental type(short_float) function sqrt_s370(x)
    type(short_float), intent(in) :: x  ! not negative
    sqrt_s370 = ibm_sqrt(x, halve_normalises=.true.)
  end function sqrt_s370

end module arithmetic_s370
