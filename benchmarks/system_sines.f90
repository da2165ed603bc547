! For the baseline: the transcription with the system's own single-precision sines.
module sines
  implicit none (type, external)
  private
  intrinsic :: sin, cos
  public :: sin, cos
end module sines
