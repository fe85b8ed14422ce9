#include "homology/resolution.hpp"

#include "module/syzygy_chain.hpp"

namespace polymat {

std::vector<Matrix> free_resolution(const Matrix& A, Context& context) { return syzygy_chain(A, context); }

}  // namespace polymat
