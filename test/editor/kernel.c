unsigned hash(const unsigned char *bytes, unsigned long count) {
  unsigned state = 2166136261u;
  for (unsigned long at = 0; at < count; at++)
    state = (state ^ bytes[at]) * 16777619u;
  return state;
}
