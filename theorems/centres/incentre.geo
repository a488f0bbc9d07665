theorem incentre "The inner bisectors meet" {
  triangle ABC
  I = intersection(bisector(CAB), bisector(ABC))
  prove on(I, bisector(BCA))
}
