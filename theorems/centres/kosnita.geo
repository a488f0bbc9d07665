theorem kosnita "The lines to the circumcentres of OBC, OCA and OAB meet" {
  triangle ABC
  O = circumcenter(ABC)
  D = circumcenter(OBC); E = circumcenter(OCA); F = circumcenter(OAB)
  prove concurrent(AD, BE, CF)
}
