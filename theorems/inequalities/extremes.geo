problem isoperimetric "The equilateral triangle has the least perimeter for its area" {
  triangle ABC
  minimize perimeter(ABC)^2 / area(ABC)
  maximize perimeter(ABC)^2 / area(ABC)
}

problem regiomontanus "Where a picture on a wall looks largest" {
  A = (0, 1); B = (0, 4)
  P on line((0, 0), (1, 0))
  maximize angle(APB)
  minimize angle(APB)
}

problem two_squares "Approached by flat triangles, and attained by none" {
  triangle ABC
  minimise (|BC|^2 + |CA|^2) / |AB|^2
}

problem a_cubic_bound "The least value is 3/∛4" {
  unknowns x
  assume x > 0
  minimize x^2 + 1/x
  maximize -x^2 - 1/x
}

theorem plain_square "The bound is plain from the form of the quantity" {
  parameters x
  minimize (x - 1)^2
}
