#include "support/singular.hpp"

#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>

#include "ring/text.hpp"

namespace polymat {

std::string ask_singular(const std::vector<Matrix>& modules, const std::string& ordering, const std::string& script) {
  const Ring& ring = modules.front().ring();
  const auto path = std::filesystem::temp_directory_path() / ("polymat-" + std::to_string(getpid()) + ".sing");
  std::ofstream file(path);
  file << "ring R = " << ring.field().characteristic << ", (" << join(ring.variables(), ",") << "), " << ordering
       << ";\n";
  for (std::size_t k = 0; k < modules.size(); ++k) {
    file << "module M" << k + 1 << " = 0";
    for (std::size_t i = 0; i < modules[k].rows(); ++i) {
      std::vector<std::string> entries;
      for (const Polynomial& p : modules[k].row(i)) entries.push_back(p.to_string());
      file << ",\n[" << join(entries, ",") << "]";
    }
    file << ";\n";
  }
  file << script << "\nquit;\n";
  file.close();

  std::string output;
  if (std::FILE* pipe = popen(("Singular -q --no-rc " + path.string() + " </dev/null 2>&1").c_str(), "r")) {
    for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
    pclose(pipe);
  }
  std::filesystem::remove(path);
  return output.substr(0, output.find_last_not_of(" \n") + 1);
}

}  // namespace polymat
