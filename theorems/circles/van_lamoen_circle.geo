theorem van_lamoen_circle "The circumcentres of the six triangles between the medians are concyclic" {
  triangle ABC
  D = midpoint(BC); E = midpoint(CA); F = midpoint(AB); G = centroid(ABC)
  prove concyclic(circumcenter(GAF), circumcenter(GFB), circumcenter(GBD),
    circumcenter(GDC), circumcenter(GCE), circumcenter(GEA))
}
