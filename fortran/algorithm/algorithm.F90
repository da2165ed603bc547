! The port: the body of the loop over lengths in S. S. Hodge's program (1967, Appendix A), with his
! names and his order of operations. "Statement 84" is the one that he labels 84, here and in
! transcription/appendix_a.f90. Lengths are in wavelengths.
!
! port.F90 compiles this once for each arithmetic, with three preprocessor macros. ALGORITHM names
! the copy, NUMBER is the number type, and ARITHMETIC is the module that gives that type its
! operators and its SIN, COS and SQRT.
!
! Fortran may regroup a + b + c, so parentheses spell out left to right.
! A comment that starts with "==" opens a section of the exhibit.
module ALGORITHM
  use, intrinsic :: iso_fortran_env, only: real64
  ! The linter fortitude reads the next line. Each arithmetic exports different names.
  ! allow(use-all)
  use ARITHMETIC
  use codes, only: tai, harrington, storer, constant_count, outcome_count
  implicit none (type, external)
  private
  public :: one_length

contains

  ! Numbers come and go as doubles, which hold those of every arithmetic exactly.
  pure subroutine one_length(card, inner, outer, currents, own_inner, own_outer, &
                             first_row, last_row, earlier, outcome, &
                             tracing, constant_trace, current_trace, kernel_trace, row_trace)
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO. Python has added the 0.05 to H1
    integer, intent(in) :: inner  ! steps in a half-length for z', where the current is: 500
    integer, intent(in) :: outer  ! steps for z, where the field is taken: 50. It divides inner
    integer, intent(in) :: currents  ! tai, harrington, storer or own
    real(real64), intent(in) :: own_inner(2, *), own_outer(2, *)  ! for own: u and v at each step
    ! A row is one value of z. These are 1 and outer, unless the grid is so fine that Python asks
    ! for the rows in parts, to show progress and answer Ctrl-C between them.
    integer, intent(in) :: first_row, last_row
    real(real64), intent(in) :: earlier(8)  ! the reactions of the rows before first_row, or zeros
    real(real64), intent(out) :: outcome(outcome_count)  ! the results, as listed at the end
    logical, intent(in) :: tracing  ! whether to fill the next four, in each `if (tracing)`
    real(real64), intent(inout) :: constant_trace(constant_count)  ! what is fixed for the length
    real(real64), intent(inout) :: current_trace(2, *)  ! SN and CS, for each inner step
    real(real64), intent(inout) :: kernel_trace(15, *)  ! the kernel and its parts, for each lag
    real(real64), intent(inout) :: row_trace(6, *)  ! m, n and the inner sums, for each row

    ! In a pair such as RF and CF, R marks the real part and C the imaginary one. The two trial
    ! currents are u and v at z', and the same two are called m and n at z. The lag t is z - z'.
    type(NUMBER) :: topi, topi2  ! 2 pi, which is the wavenumber, and its square
    type(NUMBER) :: h1, h2  ! the half-length h, for z' and for z
    type(NUMBER) :: ratio, d, d2  ! h/a, the radius a, and its square
    type(NUMBER) :: dz1, dz2, dzdz  ! the steps dz' and dz, and their product
    type(NUMBER) :: xm, z1, xz1  ! a count of inner steps, z', and 2 pi (h - z')
    type(NUMBER) :: sn(inner), cs(inner)  ! u and v, from the feed to one step short of the tip
    type(NUMBER) :: zmz2, dist2, dist  ! t**2, R**2 and R: from the axis at z' to the surface at z
    type(NUMBER) :: a1, a2, a3, a4, a5, term1, term2  ! parts of equations 3.15 and 3.16
    type(NUMBER) :: topis, cosr, sinr  ! the phase 2 pi R, its cosine and its sine
    type(NUMBER) :: rf(2*inner), cf(2*inner)  ! the kernel, by lag
    type(NUMBER) :: xj, z2, xz2  ! a count of outer steps, z, and 2 pi (h - z)
    type(NUMBER) :: xmmult, xnmult  ! m and n at z
    type(NUMBER) :: ux, vx  ! u(z + t) + u(z - t), and the same of v
    type(NUMBER) :: rumn, cumn, rvmn, cvmn  ! the inner sums: the fields of u and of v at z
    type(NUMBER) :: rum, cum, run, cun, rvm, cvm, rvn, cvn  ! the reactions <u,m> to <v,n>, unscaled
    type(NUMBER) :: arg1, fiu, fiv, fim, fin  ! 2 pi h, and u, v, m and n at the feed
    type(NUMBER) :: fivim, fiuim, fivin, fiuin  ! their products
    type(NUMBER) :: rnum1, cnum1, rnum2, cnum2  ! <u,m><v,n> and <u,n><v,m>
    type(NUMBER) :: rnum, cnum, rden, cden  ! the impedance's numerator and denominator
    type(NUMBER) :: rden2, cden2, denom, b1, b2, rrrr, compl  ! the steps of their division
    type(NUMBER) :: factor  ! the reactions' scale, (30/pi) dz dz'
    type(NUMBER) :: resist, react  ! R and X, in ohms
    integer :: i, k  ! an entry of the tables, and a row
    integer :: l, ll  ! the lag in inner steps, and its entry in RF and CF
    integer :: j101, ip, im  ! the entries of SN and CS at z, z + t and z - t

    ! == card
    topi = from_double(card(1))
    h1 = from_double(card(2))
    ratio = from_double(card(3))
    ! After statement 100, DO 80. The listing writes the two fractions as 0.02 and 0.002.
    h2 = h1
    d = h1/ratio
    dz2 = one_over(outer)*h2
    dz1 = one_over(inner)*h1
    dzdz = dz1*dz2
    topi2 = topi**2
    d2 = d**2
    if (tracing) constant_trace = to_double([d, dz2, dz1, dzdz, topi2, d2])

    ! == currents
    ! Statement 20, DO 82. Hodge changed the trial currents by replacing four statements.
    do i = 1, inner
      xm = i - 1
      z1 = xm*dz1
      xz1 = topi*(h1 - z1)
      sn(i) = sin(xz1)
      select case (currents)
      case (tai)  ! equation 3.29
        cs(i) = xz1*cos(xz1)
      case (harrington)  ! equation 3.31
        cs(i) = h1 - z1
      case (storer)  ! equation 3.27
        cs(i) = 1 - cos(xz1)
      case default  ! a user's own
        sn(i) = from_double(own_inner(1, i))
        cs(i) = from_double(own_inner(2, i))
      end select
      if (tracing) current_trace(:, i) = to_double([sn(i), cs(i)])
    end do

    ! == kernel
    ! The rest of DO 82, and statement 30, DO 83, which repeats it for the lags from h to 2h.
    ! The kernel depends on the lag alone, so one table serves every row.
    do i = 1, 2*inner
      xm = i - 1
      zmz2 = (xm*dz1)**2
      dist2 = zmz2 + d2
      dist = sqrt(dist2)
      a1 = 1/dist2
      a2 = zmz2*a1
      a3 = 3*a2
      a4 = a3/dist2
      a5 = topi2*a2
      term2 = (((-topi2 + a5) + a1) - a4)/dist
      term1 = (topi*a1)*(a3 - 1)
      topis = topi*dist
      cosr = cos(topis)
      sinr = sin(topis)
      rf(i) = cosr*term1 + sinr*term2  ! equation 3.15
      cf(i) = cosr*term2 - sinr*term1  ! equation 3.16
      if (tracing) kernel_trace(:, i) = to_double([zmz2, dist2, dist, a1, a2, a3, a4, a5, &
                                                   term2, term1, topis, cosr, sinr, rf(i), cf(i)])
    end do

    ! == rows
    ! After statement 83. The reactions start at zero, unless earlier rows are done.
    rum = from_double(earlier(1))
    cum = from_double(earlier(2))
    run = from_double(earlier(3))
    cun = from_double(earlier(4))
    rvm = from_double(earlier(5))
    cvm = from_double(earlier(6))
    rvn = from_double(earlier(7))
    cvn = from_double(earlier(8))
    do k = first_row, last_row  ! DO 5
      xj = k - 1
      z2 = dz2*xj
      xz2 = topi*(h2 - z2)
      xmmult = sin(xz2)
      select case (currents)
      case (tai)
        xnmult = xz2*cos(xz2)
      case (harrington)
        xnmult = h2 - z2
      case (storer)
        xnmult = 1 - cos(xz2)
      case default
        xmmult = from_double(own_outer(1, k))
        xnmult = from_double(own_outer(2, k))
      end select

      ! == inner-sum
      ! Equation 5.11. It works outward from z, and takes the points z + t and z - t together.
      rumn = 0
      cumn = 0
      rvmn = 0
      cvmn = 0
      j101 = (k - 1)*(inner/outer) + 1
      do l = 0, inner + j101 - 2  ! statements 84 and 16: until z - t reaches the lower tip
        ll = l + 1
        ip = j101 + l
        im = j101 - l
        if (im <= 0) im = -im + 2  ! statements 13 and 14: the currents are even in z'
        if (l > 0 .and. ip <= inner) then  ! statement 15
          ux = sn(ip) + sn(im)  ! statement 17
          vx = cs(ip) + cs(im)
        else  ! the two points are one, or z + t has reached the upper tip
          ux = sn(im)  ! statement 18
          vx = cs(im)
        end if
        rumn = rumn + rf(ll)*ux  ! statement 19
        cumn = cumn + cf(ll)*ux
        rvmn = rvmn + rf(ll)*vx
        cvmn = cvmn + cf(ll)*vx
      end do
      if (tracing) row_trace(:, k) = to_double([xmmult, xnmult, rumn, cumn, rvmn, cvmn])

      ! == outer-sum
      ! Equation 5.10. The trapezoidal rule halves the row at the feed. The row at the tip is zero.
      if (k == 1) then  ! statement 57
        rumn = rumn*one_over(2)  ! statement 7
        cumn = cumn*one_over(2)
        rvmn = rvmn*one_over(2)
        cvmn = cvmn*one_over(2)
      end if
      rum = rum + xmmult*rumn  ! statement 8
      cum = cum + xmmult*cumn
      run = run + xnmult*rumn
      cun = cun + xnmult*cumn
      rvm = rvm + xmmult*rvmn
      cvm = cvm + xmmult*cvmn
      rvn = rvn + xnmult*rvmn
      cvn = cvn + xnmult*cvmn
    end do  ! statement 5

    ! == feed
    arg1 = topi*h1  ! statement 72
    fiu = sin(arg1)
    select case (currents)
    case (tai)
      fiv = arg1*cos(arg1)
    case (harrington)
      fiv = h1
    case (storer)
      fiv = 1 - cos(arg1)
    case default
      fiu = from_double(own_inner(1, 1))
      fiv = from_double(own_inner(2, 1))
    end select
    fim = fiu  ! the listing computes these two again, for a second antenna of the same length
    fin = fiv
    fivim = fiv*fim
    fiuim = fiu*fim
    fivin = fiv*fin
    fiuin = fiu*fin

    ! == impedance
    ! Equations 4.3 to 4.8: one complex number over another, written out in real arithmetic.
    rnum1 = rum*rvn - cum*cvn
    cnum1 = rum*cvn + rvn*cum
    rnum2 = run*rvm - cun*cvm
    cnum2 = run*cvm + rvm*cun
    rnum = rnum1 - rnum2
    cnum = cnum1 - cnum2
    rden = ((fivim*run - fiuim*rvn) - fivin*rum) + fiuin*rvm
    cden = ((fivim*cun - fiuim*cvn) - fivin*cum) + fiuin*cvm
    rden2 = rden**2
    cden2 = cden**2
    denom = rden2 + cden2
    b1 = rnum*rden + cnum*cden
    rrrr = b1/denom
    b2 = rden*cnum - rnum*cden
    compl = b2/denom
    factor = (60*dzdz)/topi
    resist = factor*rrrr
    react = factor*compl
    ! == end

    ! The listing prints here. Python does that, and takes statement 80 back to the next length.
    outcome = to_double([rum, cum, run, cun, rvm, cvm, rvn, cvn, &
                         fiu, fiv, fivim, fiuim, fivin, fiuin, &
                         rnum1, cnum1, rnum2, cnum2, rnum, cnum, rden, cden, rden2, cden2, &
                         denom, b1, rrrr, b2, compl, factor, resist, react])
  end subroutine one_length

  ! The listing has the literals 0.5, 0.02 and 0.002. The port takes any grid, so it divides.
  ! In all four arithmetics, 1/2, 1/50 and 1/500 have the same bits as those literals.
  pure type(NUMBER) function one_over(n)
    integer, intent(in) :: n  ! 2, 50 or 500 in the listing
    type(NUMBER) :: xn

    xn = n
    one_over = 1/xn
  end function one_over

end module ALGORITHM
#undef ALGORITHM
#undef ARITHMETIC
#undef NUMBER
