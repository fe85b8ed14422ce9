#include "signature/similar_name.hpp"

#include <algorithm>

#include "syntax/source.hpp"

namespace polymat {
namespace {

constexpr std::size_t edit_cost = 2;

std::size_t replacement_cost(char a, char b) {
  if (a == b) return 0;
  return is_letter(a) && (a ^ b) == ('a' ^ 'A') ? 1 : edit_cost;
}

}  // namespace

SimilarName::SimilarName(std::string misspelt) : misspelt_(std::move(misspelt)) {
  constexpr std::size_t longest = 200;
  if (misspelt_.size() > longest) misspelt_.clear();
  distance_to_beat_ = std::min(misspelt_.size() + 1, misspelt_.size() < 6 ? within_one_edit : within_two_edits);
  for (std::size_t j = 0; j <= misspelt_.size(); ++j) distances_.push_back(edit_cost * j);
}

void SimilarName::consider(const std::string& candidate) {
  if (candidate.size() <= misspelt_.size() + 2 && misspelt_.size() <= candidate.size() + 2)
    measure(candidate, within_two_edits);
}

std::optional<std::string> SimilarName::measure(const std::string& candidate, std::size_t bound) {
  bound = std::min(bound, distance_to_beat_);
  beginning_.erase(std::ranges::mismatch(beginning_, candidate).in1, beginning_.end());
  while (beginning_.size() < candidate.size()) {
    add_letter(candidate[beginning_.size()]);
    const std::size_t* last = row(beginning_.size());
    if (*std::min_element(last, last + misspelt_.size() + 1) < bound) continue;
    std::string after = beginning_;
    ++after.back();
    return after;
  }
  if (const std::size_t distance = row(candidate.size())[misspelt_.size()]; distance < bound) {
    distance_to_beat_ = distance;
    best_ = candidate;
  }
  return std::nullopt;
}

void SimilarName::add_letter(char letter) {
  beginning_ += letter;
  const std::size_t i = beginning_.size();
  distances_.resize(std::max(distances_.size(), (i + 1) * (misspelt_.size() + 1)));
  const std::size_t* above = row(i - 1);
  std::size_t* here = row(i);
  here[0] = edit_cost * i;
  for (std::size_t j = 1; j <= misspelt_.size(); ++j) {
    here[j] = std::min(std::min(above[j], here[j - 1]) + edit_cost,
                       above[j - 1] + replacement_cost(letter, misspelt_[j - 1]));
    const bool is_swap = i > 1 && j > 1 && letter == misspelt_[j - 2] && beginning_[i - 2] == misspelt_[j - 1];
    if (is_swap) here[j] = std::min(here[j], row(i - 2)[j - 2] + edit_cost);
  }
}

std::optional<std::string> similar_name(const std::string& misspelt, const std::vector<std::string>& known) {
  SimilarName search(misspelt);
  for (const std::string& candidate : known) search.consider(candidate);
  return search.best();
}

}  // namespace polymat
