// gringo 5.6.2 calls `hash_mix(hash)` for its hash tables and drops the result. Their keys then
// collide, and grounding many facts or ground rules takes quadratic time. This overload is the
// better match for that call, and keeps the result. It changes no ground program.
#pragma once

#include <cstddef>

namespace Gringo {

template <class T>
T hash_mix(T const &value);

inline std::size_t hash_mix(std::size_t &hash) {
    return hash = hash_mix<std::size_t>(hash);
}

} // namespace Gringo
