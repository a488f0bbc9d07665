theorem tangent_identity "The tangents of a triangle's angles have equal sum and product" {
  triangle ABC
  x = tan(angle(CAB)); y = tan(angle(ABC)); z = tan(angle(BCA))
  prove x + y + z = x * y * z
}
