theorem along_a_parallel "The claim is about a product, and each factor is seen not to be zero" {
  triangle ABC
  D on parallel_line(B, CA)
  prove same_side(C, A, BD)
}

theorem idle_inequality "The proof needs neither the inequality nor its equality case" {
  triangle ABC
  D = incenter(ABC)
  assume |BA| >= |DB|
  prove angle(ABC) = 2 * angle(CBD)
}
