// SPDX-License-Identifier: MIT
#include "storage.h"

#include <algorithm>
#include <cstring>

#include "failure.h"

static const uint32_t ALLOCATION_GAP = 16;

Ram::Ram(size_t size, uint32_t first_address)
	: base(first_address), bytes(size), unallocated(first_address)
{
}

bool Ram::holds(uint32_t address, size_t size) const
{
	return address >= base && address - base + size <= bytes.size();
}

bool Ram::read(uint32_t address, void *data, size_t size)
{
	if (!holds(address, size))
		return false;
	memcpy(data, &bytes[address - base], size);
	return true;
}

bool Ram::write(uint32_t address, const void *data, size_t size)
{
	if (!holds(address, size))
		return false;
	memcpy(&bytes[address - base], data, size);
	return true;
}

uint32_t Ram::allocate(size_t size, uint32_t alignment)
{
	uint32_t address = (unallocated + alignment - 1) / alignment * alignment;

	if (!holds(address, size))
		fail("the bench's memory has no room for %zu more bytes", size);
	unallocated = address + size + ALLOCATION_GAP;
	return address;
}

uint8_t *Ram::at(uint32_t address, size_t size)
{
	if (!holds(address, size))
		fail("%zu bytes at %#x are outside the bench's memory", size, address);
	return bytes.data() + (address - base);
}

void Ram::put(uint32_t address, const void *data, size_t size)
{
	memcpy(at(address, size), data, size);
}

void Ram::randomize(uint32_t address, size_t size, Random &random)
{
	uint8_t *data = at(address, size);

	for (size_t done = 0; done < size; done += sizeof(uint64_t)) {
		uint64_t word = random.next();

		memcpy(data + done, &word, std::min(sizeof(word), size - done));
	}
}

void Ram::expect_equal(const Ram &expected) const
{
	if (base != expected.base || bytes.size() != expected.bytes.size())
		fail("the two memories cover different addresses");
	if (bytes == expected.bytes)
		return;

	auto [mine, theirs] = std::mismatch(bytes.begin(), bytes.end(), expected.bytes.begin());

	fail("memory differs at %#zx: %#04x, expected %#04x", base + size_t(mine - bytes.begin()),
	     *mine, *theirs);
}

void Regions::clear()
{
	runs.clear();
	restricted = true;
}

void Regions::allow(uint32_t address, uint32_t size)
{
	runs.push_back({ address, uint64_t(address) + size });
	restricted = true;
	merged = false;
}

void Regions::allow_rows(uint32_t address, uint32_t size, int32_t pitch, uint32_t rows)
{
	for (uint32_t row = 0; row < rows; row++)
		allow(address + row * pitch, size);
}

void Regions::merge()
{
	std::vector<Run> disjoint;

	std::sort(runs.begin(), runs.end(), [](Run a, Run b) { return a.start < b.start; });
	for (const Run &run : runs) {
		if (!disjoint.empty() && run.start <= disjoint.back().end)
			disjoint.back().end = std::max(disjoint.back().end, run.end);
		else
			disjoint.push_back(run);
	}
	runs = disjoint;
	merged = true;
}

uint8_t Regions::allowed_bytes(uint32_t address)
{
	uint64_t start = address, end = start + 8;
	unsigned int mask = 0;

	if (!restricted)
		return 0xff;
	if (!merged)
		merge();

	auto run = std::partition_point(runs.begin(), runs.end(),
					[start](Run r) { return r.end <= start; });

	for (; run != runs.end() && run->start < end; ++run)
		mask |= (1u << (std::min(run->end, end) - start)) -
			(1u << (std::max(run->start, start) - start));
	return mask;
}
