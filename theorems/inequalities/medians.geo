theorem sum_of_medians "The medians add up to between three quarters of the perimeter and all of it" {
  triangle ABC
  m = |A, midpoint(BC)| + |B, midpoint(CA)| + |C, midpoint(AB)|
  prove 4 * m > 3 * perimeter(ABC)
  prove m < perimeter(ABC)
}

theorem bisector_and_median "A bisector is no longer than the median from the same corner" {
  triangle ABC
  prove |A, intersection(bisector(BAC), BC)| <= |A, midpoint(BC)|
}
