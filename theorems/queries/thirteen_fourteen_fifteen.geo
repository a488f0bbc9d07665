problem thirteen_fourteen_fifteen "The area, inradius and circumradius of the 13-14-15 triangle" {
  triangle ABC
  assume |AB| = 13, |BC| = 14, |CA| = 15
  solve area(ABC), radius(incircle(ABC)), radius(circle(ABC))
}
