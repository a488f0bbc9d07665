theorem excentre "One inner and two external bisectors meet" {
  triangle ABC
  prove concurrent(bisector(CAB), external_bisector(ABC), external_bisector(BCA))
}
