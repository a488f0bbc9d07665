theorem radical_centre "The radical axes of three circles meet" {
  circles u, v, w
  prove concurrent(radical_axis(u, v), radical_axis(v, w), radical_axis(w, u))
}
