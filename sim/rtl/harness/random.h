/* SPDX-License-Identifier: MIT */
#ifndef HARNESS_RANDOM_H
#define HARNESS_RANDOM_H

#include <cstdint>
#include <initializer_list>

/* SplitMix64. Unlike the distributions of <random>, it repeats with every C++ library. */
class Random
{
public:
	explicit Random(uint64_t seed) : state(seed)
	{
	}

	uint64_t next()
	{
		uint64_t z = state += 0x9e3779b97f4a7c15;

		z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
		z = (z ^ z >> 27) * 0x94d049bb133111eb;
		return z ^ z >> 31;
	}

	uint32_t below(uint32_t limit)
	{
		return (next() >> 32) * limit >> 32;
	}

	/* Both ends are included. */
	int range(int low, int high)
	{
		return low + int(below(high - low + 1));
	}

	bool percent(unsigned int chance)
	{
		return below(100) < chance;
	}

	template <typename T> T pick(std::initializer_list<T> choices)
	{
		return choices.begin()[below(choices.size())];
	}

private:
	uint64_t state;
};

#endif
