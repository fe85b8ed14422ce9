#include "base/memory.hpp"

#include <flint/flint.h>
#include <gmp.h>

#include <cstdlib>

#include "base/errors.hpp"

namespace polymat {
namespace {

void (*failure_handler)() = std::abort;

void* checked(void* block, std::size_t size) {
  if (block == nullptr && size > 0) failure_handler();
  return block;
}

void* allocate(std::size_t size) { return checked(std::malloc(size), size); }
void* allocate_zeros(std::size_t count, std::size_t size) { return checked(std::calloc(count, size), count); }
void* reallocate(void* block, std::size_t size) { return checked(std::realloc(block, size), size); }
void* reallocate_sized(void* block, std::size_t /*old_size*/, std::size_t size) { return reallocate(block, size); }

}  // namespace

void require_room_for_number(double bits) {
  if (bits > max_number_bits) throw LimitError("a number has at most 30 million digits");
}

void on_allocation_failure(void (*handler)()) {
  failure_handler = handler;
  __flint_set_memory_functions(allocate, allocate_zeros, reallocate, std::free);
  mp_set_memory_functions(allocate, reallocate_sized, nullptr);
}

ThreadMemory::~ThreadMemory() { flint_cleanup(); }

}  // namespace polymat
