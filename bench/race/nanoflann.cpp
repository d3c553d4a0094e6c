// The nanoflann peer, as a library for peers.py. It is compiled for one dimension, -DDIMENSION=d, which is its fastest
// form.
#include <cstdint>
#include <nanoflann.hpp>

namespace {
struct Sites {
  const double* coordinates;
  size_t count;

  size_t kdtree_get_point_count() const { return count; }
  double kdtree_get_pt(size_t row, size_t axis) const { return coordinates[row * DIMENSION + axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box&) const {
    return false;
  }
};

struct Index {
  Sites sites;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Sites>, Sites, DIMENSION> tree;

  Index(const double* coordinates, size_t count) : sites{coordinates, count}, tree(DIMENSION, sites, {16}) {}
};
}  // namespace

extern "C" {
void* build(const double* coordinates, size_t count) { return new Index(coordinates, count); }

void release(void* index) { delete static_cast<Index*>(index); }

void nearest(const void* index, const double* queries, size_t count, uint32_t* rows) {
  for (size_t i = 0; i < count; i++) {
    double squared;
    static_cast<const Index*>(index)->tree.knnSearch(queries + i * DIMENSION, 1, rows + i, &squared);
  }
}
}
