#include "ring/sentence.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "ring/divisibility.hpp"

namespace polymat {

Sentence::Sentence(const char* wording) : Sentence(wording, {}) {}
Sentence::Sentence(const std::string& wording) : Sentence(wording, {}) {}
Sentence::Sentence(std::size_t number) : Sentence(std::to_string(number)) {}
Sentence::Sentence(Piece piece) { add(std::move(piece)); }

Sentence::Sentence(std::string_view wording, std::initializer_list<Sentence> parts) {
  using enum Piece::Kind;
  Piece::Kind kind = words;
  std::size_t next = 0;
  for (;;) {
    const std::size_t mark = wording.find_first_of(parts.size() == 0 ? "$" : "${");
    add({kind, std::string(wording.substr(0, mark))});
    if (mark == std::string_view::npos) return;
    if (wording[mark] == '$') {
      kind = kind == words ? symbols : words;
      wording.remove_prefix(mark + 1);
      continue;
    }
    const bool is_numbered = wording[mark + 1] != '}';
    for (Piece piece : std::data(parts)[is_numbered ? wording[mark + 1] - '0' : static_cast<int>(next++)].pieces_) {
      if (piece.kind == words) piece.kind = kind;
      add(std::move(piece));
    }
    wording.remove_prefix(wording.find('}', mark) + 1);
  }
}

void Sentence::add(Piece piece) {
  if (piece.text.empty()) return;
  const bool is_wording = piece.kind == Piece::Kind::words || piece.kind == Piece::Kind::symbols;
  if (is_wording && !pieces_.empty() && pieces_.back().kind == piece.kind) {
    pieces_.back().text += piece.text;
  } else {
    pieces_.push_back(std::move(piece));
  }
}

std::string Sentence::text() const {
  std::string all;
  for (const Piece& piece : pieces_) all += piece.text;
  return all;
}

Sentence& Sentence::operator+=(const Sentence& more) {
  for (const Piece& piece : more.pieces_) add(piece);
  return *this;
}

Sentence operator+(Sentence first, const Sentence& second) {
  first += second;
  return first;
}

Sentence joined(const std::vector<Sentence>& parts, const char* separator) {
  Sentence all;
  for (std::size_t i = 0; i < parts.size(); ++i) all += (i == 0 ? "" : separator) + parts[i];
  return all;
}

Sentence as_sum(const Polynomial& p) {
  return Sentence(Sentence::Piece{Sentence::Piece::Kind::expanded, abbreviated(p.to_string()), {p}});
}

Sentence as_product(const Polynomial& p) {
  return Sentence(Sentence::Piece{Sentence::Piece::Kind::factored, describe(p), {p}});
}

Sentence as_ideal(const Polynomials& generators) {
  return Sentence(Sentence::Piece{Sentence::Piece::Kind::ideal, describe(generators), generators});
}

Sentence field_of(const Ring& ring) {
  return Sentence(Sentence::Piece{Sentence::Piece::Kind::field, ring.field().to_string(), {Polynomial(ring)}});
}

}  // namespace polymat
