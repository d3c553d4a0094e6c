// The nanoflann peer, as a library for peers.py. It is compiled for one dimension and one k, -DDIMENSION=d
// -DNEIGHBOURS=k, which is its fastest form.
#include <cstdint>
#include <nanoflann.hpp>
#include <vector>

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

// Gives each query's k-th row.
void nearest(const void* index, const double* queries, size_t count, uint32_t* answers) {
  uint32_t rows[NEIGHBOURS];
  double squares[NEIGHBOURS];
  for (size_t i = 0; i < count; i++) {
    static_cast<const Index*>(index)->tree.knnSearch(queries + i * DIMENSION, NEIGHBOURS, rows, squares);
    answers[i] = rows[NEIGHBOURS - 1];
  }
}

// Gives how many rows each query has within a radius. They are sorted by distance, as Vornet's are.
void within(const void* index, const double* queries, size_t count, uint32_t* answers, double radius) {
#if NANOFLANN_VERSION >= 0x150
  std::vector<nanoflann::ResultItem<uint32_t, double>> found;
#else
  std::vector<std::pair<uint32_t, double>> found;
#endif
  for (size_t i = 0; i < count; i++) {
    answers[i] =
        static_cast<const Index*>(index)->tree.radiusSearch(queries + i * DIMENSION, radius * radius, found, {});
  }
}
}
