! Hodge's algorithm (1967, Appendix A), with the listing's names and its order of
! operations. port.F90 includes this once for each ARITHMETIC, whose type is NUMBER.
! Fortran may regroup a + b + c, so parentheses spell out left to right.
!
! The trial currents u and v, the four cards that Hodge would change, arrive as tables. In the
! listing H2 is H1, and the currents m and n are u and v, so each stands once here.
! Lengths are in wavelengths. docs/code.md maps the names to the thesis's symbols.
module ALGORITHM
  ! allow(use-all)
  use ARITHMETIC
  implicit none (type, external)
  private
  public :: dipole, kernel_steps, lags_together
  public :: next_length, set_up, positions, kernel, kernel_table, row_sums, reactions, impedance
  public :: impedance_steps

  ! How many lags of the kernel, and how many rows of the sums, are computed side by side.
  integer, parameter :: lags_together = 40, rows_together = 5
  ! How many values impedance returns.
  integer, parameter :: impedance_steps = 24

  ! One pass of the loop over lengths.
  type :: dipole
    integer :: inner  ! steps in a half-length for z', where the current is: 500
    integer :: outer  ! steps for z, where the field is taken: 50
    type(NUMBER) :: topi  ! 2 pi, which is the wavenumber k
    type(NUMBER) :: h1  ! the half-length h
    type(NUMBER) :: d  ! the radius a
    type(NUMBER) :: dz2, dz1  ! the steps dz and dz'
    type(NUMBER) :: dzdz  ! their product
    type(NUMBER) :: topi2, d2  ! k**2 and a**2
  end type dipole

  ! The kernel at some lags t = z - z'.
  type :: kernel_steps
    type(NUMBER), dimension(lags_together) :: &
      zmz2, &  ! t**2
      dist2, dist, &  ! R**2 = t**2 + a**2, and R: from the axis at z' to the surface at z
      a1, &  ! 1/R**2
      a2, &  ! t**2/R**2
      a3, &  ! 3 t**2/R**2
      a4, &  ! 3 t**2/R**4
      a5, &  ! k**2 t**2/R**2
      term2, term1, &  ! the brackets that multiply sin kR and cos kR in equation 3.15
      topis, cosr, sinr, &  ! kR, its cosine and its sine
      rf, cf  ! F1 and F2, the kernel's real and imaginary parts
  end type kernel_steps

contains

  ! The literals 0.05, 0.02 and 0.002. Each compiler cuts or rounds a literal just
  ! as its arithmetic cuts or rounds a quotient.
  elemental type(NUMBER) function one_over(n)
    integer, intent(in) :: n  ! 20, 50 or 500 in the listing
    one_over = whole(1)/whole(n)
  end function one_over

  elemental type(NUMBER) function next_length(h1)
    type(NUMBER), intent(in) :: h1  ! the half-length of the last pass, or the card's
    next_length = h1 + one_over(20)
  end function next_length

  pure type(dipole) function set_up(topi, h1, ratio, inner, outer) result(p)
    type(NUMBER), intent(in) :: topi, h1  ! as in the type dipole
    type(NUMBER), intent(in) :: ratio  ! half-length over radius
    integer, intent(in) :: inner, outer  ! as in the type dipole; outer divides inner

    p%inner = inner
    p%outer = outer
    p%topi = topi
    p%h1 = h1
    p%d = h1/ratio
    p%dz2 = one_over(outer)*h1
    p%dz1 = one_over(inner)*h1
    p%dzdz = p%dz1*p%dz2
    p%topi2 = topi*topi
    p%d2 = p%d*p%d
  end function set_up

  ! Where a table of currents is taken, from the feed to one step short of the tip.
  elemental subroutine positions(p, dz, m, z, from_tip, xz)
    type(dipole), intent(in) :: p  ! this pass
    type(NUMBER), intent(in) :: dz  ! DZ1 for SN and CS; DZ2 for XMMULT and XNMULT
    integer, intent(in) :: m  ! steps from the feed
    type(NUMBER), intent(out) :: z  ! Z1 or Z2, the distance from the feed
    type(NUMBER), intent(out) :: from_tip  ! h - z
    type(NUMBER), intent(out) :: xz  ! XZ1 or XZ2: k (h - z)

    z = whole(m)*dz
    from_tip = p%h1 - z
    xz = p%topi*from_tip
  end subroutine positions

  ! Equations 3.15 and 3.16.
  pure subroutine kernel(p, first, k)
    type(dipole), intent(in) :: p  ! this pass
    integer, intent(in) :: first  ! the first lag, in steps of DZ1
    type(kernel_steps), intent(out) :: k  ! at that lag and those that follow
    integer :: i
    integer, parameter :: offsets(*) = [(i, i = 0, lags_together - 1)]
    type(NUMBER) :: z1(lags_together)  ! the lags t

    z1 = whole(first + offsets)*p%dz1
    k%zmz2 = z1*z1
    k%dist2 = k%zmz2 + p%d2
    k%dist = square_root(k%dist2)
    k%a1 = whole(1)/k%dist2
    k%a2 = k%zmz2*k%a1
    k%a3 = whole(3)*k%a2
    k%a4 = k%a3/k%dist2
    k%a5 = p%topi2*k%a2
    k%term2 = (((k%a5 - p%topi2) + k%a1) - k%a4)/k%dist
    k%term1 = (p%topi*k%a1)*(k%a3 - whole(1))
    k%topis = p%topi*k%dist
    call sine_and_cosine(k%topis, k%sinr, k%cosr)
    k%rf = k%cosr*k%term1 + k%sinr*k%term2
    k%cf = k%cosr*k%term2 - k%sinr*k%term1
  end subroutine kernel

  ! Chapter V: the kernel depends on z - z' alone, so one table serves every row.
  pure subroutine kernel_table(p, rrcc)
    type(dipole), intent(in) :: p  ! this pass
    real(wp), intent(out) :: rrcc(4, 0:2*p%inner - 1)  ! RF, RF, CF and CF at each lag
    type(kernel_steps) :: k
    integer :: first, i

    do first = 0, 2*p%inner - 1, lags_together
      call kernel(p, first, k)
      do i = 1, min(lags_together, 2*p%inner - first)
        rrcc(1:2, first + i - 1) = operand(k%rf(i))
        rrcc(3:4, first + i - 1) = operand(k%cf(i))
      end do
    end do
  end subroutine kernel_table

  ! Equation 5.11, the inner integrals: the field of each current at some points z, or rows.
  ! A row's four sums advance as one vector: RF, RF, CF, CF times u, v, u, v.
  pure subroutine row_sums(p, sn, cs, first, sums)
    type(dipole), intent(in) :: p  ! this pass
    type(NUMBER), intent(in) :: sn(0:p%inner - 1), cs(0:p%inner - 1)  ! u and v, by DZ1
    integer, intent(in) :: first  ! the first row wanted, in steps of DZ2 from the feed
    ! For each row RUMN and CUMN, the real and imaginary field of u; then RVMN and CVMN, of v.
    type(NUMBER), intent(out) :: sums(:, first:)
    real(wp) :: uv(width, -2*p%inner:2*p%inner), rrcc(4, 0:2*p%inner - 1)
    real(wp) :: pair(width)
    type(four_sums) :: group(rows_together)
    integer :: i, row, last, z(rows_together)

    ! Where the listing jumps at a tip, this table goes on with zeros: adding one changes no bit.
    uv(:, :-p%inner) = 0
    uv(:, p%inner:) = 0
    do i = 0, p%inner - 1
      pair(1::2) = operand(sn(i))
      pair(2::2) = operand(cs(i))
      uv(:, i) = pair
      uv(:, -i) = pair
    end do
    call kernel_table(p, rrcc)
    last = ubound(sums, 2)
    do row = first, last, rows_together
      ! A short last group repeats its last row.
      z = [(min(row + i, last)*(p%inner/p%outer), i = 0, rows_together - 1)]
      call group_sums(p%inner, rrcc, uv, z, group)
      do i = 0, min(rows_together - 1, last - row)
        sums([1, 3, 2, 4], row + i) = totals(group(i + 1))
      end do
    end do
  end subroutine row_sums

  ! The listing finishes one row before the next. Here several advance together, a lag at a
  ! time: each sum keeps its order, and no addition waits for the one before.
  pure subroutine group_sums(inner, rrcc, uv, z, finished)
    integer, intent(in) :: inner  ! steps in a half-length
    real(wp), intent(in) :: rrcc(4, 0:2*inner - 1)  ! the kernel, by lag
    real(wp), intent(in) :: uv(width, -2*inner:2*inner)  ! the currents, by z'
    integer, intent(in) :: z(rows_together)  ! the rows' places, in steps of DZ1 and rising
    type(four_sums), intent(out) :: finished(rows_together)  ! the rows' sums
    type(four_sums) :: group(rows_together)  ! the same meanwhile, where registers can hold them
    real(wp) :: ux_vx(width, lags_ahead, rows_together)  ! UX and VX, for the next few lags
    integer :: lag, k, done, ahead

    group = no_sums
    !GCC$ unroll 5
    do k = 1, rows_together
      call add_products(group(k), rrcc(:, 0), uv(:, z(k)))
    end do
    ! As far as the upper tip, the currents at z + t and z - t are added first. They are even,
    ! so the second is read at t - z.
    do done = 0, inner - z(1) - 2, lags_ahead
      ahead = max(1, min(lags_ahead, inner - z(1) - 1 - done))
      !GCC$ unroll 5
      do k = 1, rows_together
        call add_tables(width*ahead, uv(1, done + 1 + z(k)), uv(1, done + 1 - z(k)), ux_vx(1, 1, k))
      end do
      do lag = 1, ahead
        !GCC$ unroll 5
        do k = 1, rows_together
          call add_products(group(k), rrcc(:, done + lag), ux_vx(:, lag, k))
        end do
      end do
    end do
    ! Then on to the lower tip.
    do lag = inner - z(1), inner + z(rows_together) - 1
      !GCC$ unroll 5
      do k = 1, rows_together
        call add_products(group(k), rrcc(:, lag), uv(:, lag - z(k)))
      end do
    end do
    finished = group
  end subroutine group_sums

  ! Flat, so that the compiler sees one long loop.
  pure subroutine add_tables(n, a, b, total)
    integer, intent(in) :: n  ! how many entries
    real(wp), intent(in) :: a(n), b(n)  ! operands
    real(wp), intent(out) :: total(n)  ! a + b
    total = plus(a, b)
  end subroutine add_tables

  ! Equation 5.10, the outer integrals: each row's field, weighted by each current there.
  pure function reactions(xmmult, xnmult, sums) result(total)
    type(NUMBER), intent(in) :: xmmult(:), xnmult(:)  ! u and v, by DZ2
    type(NUMBER), intent(in) :: sums(:, :)  ! all the rows, from row_sums
    ! RUM, CUM, RUN, CUN, RVM, CVM, RVN and CVN: the real and imaginary parts of the reactions
    ! <u,u>, <u,v>, <v,u> and <v,v>, without their common factor.
    type(NUMBER) :: total(8)
    type(NUMBER) :: row(4)
    integer :: k

    total = whole(0)
    do k = 1, size(sums, 2)
      row = sums(:, k)
      if (k == 1) row = row*one_over(2)  ! the trapezoidal rule's end point; the other end is 0
      total = total + [xmmult(k)*row(1:2), xnmult(k)*row(1:2), &
                       xmmult(k)*row(3:4), xnmult(k)*row(3:4)]
    end do
  end function reactions

  ! Equations 4.1 to 4.8. R begins the name of a real part, and C that of an imaginary one.
  pure function impedance(p, fiu, fiv, total) result(steps)
    type(dipole), intent(in) :: p  ! this pass
    type(NUMBER), intent(in) :: fiu, fiv  ! u(0) and v(0), the currents at the feed
    type(NUMBER), intent(in) :: total(8)  ! from reactions
    type(NUMBER) :: steps(impedance_steps)  ! every variable here, ending with RESIST and REACT
    type(NUMBER) :: fivim, fiuim, fivin, fiuin  ! v(0) u(0), u(0)**2, v(0)**2 and u(0) v(0)
    type(NUMBER) :: rnum1, cnum1  ! <u,u><v,v>
    type(NUMBER) :: rnum2, cnum2  ! <u,v><v,u>
    type(NUMBER) :: rnum, cnum  ! the numerator, -(A + jB)
    type(NUMBER) :: rden, cden  ! the denominator, -(C + jD)
    type(NUMBER) :: rden2, cden2, denom  ! C**2, D**2 and their sum
    type(NUMBER) :: b1, b2  ! AC + BD and BC - AD
    type(NUMBER) :: rrrr, compl  ! the real and imaginary parts of the quotient
    type(NUMBER) :: factor  ! the reactions' common factor, (30/pi) dz dz'
    type(NUMBER) :: resist, react  ! R and X, in ohms

    fivim = fiv*fiu
    fiuim = fiu*fiu
    fivin = fiv*fiv
    fiuin = fiu*fiv
    associate (rum => total(1), cum => total(2), run => total(3), cun => total(4), &
               rvm => total(5), cvm => total(6), rvn => total(7), cvn => total(8))
      rnum1 = rum*rvn - cum*cvn
      cnum1 = rum*cvn + rvn*cum
      rnum2 = run*rvm - cun*cvm
      cnum2 = run*cvm + rvm*cun
      rnum = rnum1 - rnum2
      cnum = cnum1 - cnum2
      rden = ((fivim*run - fiuim*rvn) - fivin*rum) + fiuin*rvm
      cden = ((fivim*cun - fiuim*cvn) - fivin*cum) + fiuin*cvm
    end associate
    rden2 = rden*rden
    cden2 = cden*cden
    denom = rden2 + cden2
    b1 = rnum*rden + cnum*cden
    rrrr = b1/denom
    b2 = rden*cnum - rnum*cden
    compl = b2/denom
    factor = (whole(60)*p%dzdz)/p%topi
    resist = factor*rrrr
    react = factor*compl
    steps = [fiu, fiv, fivim, fiuim, fivin, fiuin, rnum1, cnum1, rnum2, cnum2, rnum, cnum, &
             rden, cden, rden2, cden2, denom, b1, rrrr, b2, compl, factor, resist, react]
  end function impedance

end module ALGORITHM
