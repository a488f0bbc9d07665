theorem incentre_excentre_lemma "The midpoint of an arc is as far from the incentre as from the arc's ends" {
  triangle ABC
  I = incenter(ABC)
  M = second_intersection(AI, circle(ABC), A)
  prove congruent(MB, MI) and midpoint(M, I, excenter(ABC))
}
