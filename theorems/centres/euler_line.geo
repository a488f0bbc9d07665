theorem euler_line "The circumcentre, the centroid and the orthocentre are collinear" {
  triangle ABC
  O = circumcenter(ABC); G = centroid(ABC); H = orthocenter(ABC)
  prove collinear(O, G, H) and |OH| = 3 * |OG|
}
