// Runs before each test file. Files share a process, so what the file before has left is undone here.
import { vi } from 'vitest';

vi.unstubAllEnvs();
