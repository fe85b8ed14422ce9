#include <filesystem>
#include <fstream>

#include "fuzz/targets.hpp"
#include "support/fixtures.hpp"

TEST_CASE("the fuzzer's seeds, and what it has found, do no harm") {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(POLYMAT_FUZZ_INPUTS)) {
    if (!entry.is_regular_file()) continue;
    std::ifstream file(entry.path(), std::ios::binary);
    const std::string input(std::istreambuf_iterator<char>(file), {});
    INFO(entry.path().string());
    CHECK_NOTHROW(polymat::run_fuzz_target(entry.path().parent_path().filename().string(), input));
    ++count;
  }
  CHECK(count > 0);
}
