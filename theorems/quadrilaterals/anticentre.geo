theorem anticentre "The maltitudes of a cyclic quadrilateral meet" {
  triangle ABC
  D on circle(ABC)
  prove concurrent(perpendicular_line(midpoint(AB), CD), perpendicular_line(midpoint(BC), DA),
    perpendicular_line(midpoint(CD), AB), perpendicular_line(midpoint(DA), BC))
}
