theorem van_schooten "From the circumcircle of an equilateral triangle, one distance is the sum of the others" {
  equilateral triangle ABC
  P on minor_arc(circumcircle(ABC), B, C)
  prove |PA| = |PB| + |PC|
}
