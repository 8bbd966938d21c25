// avr8js decodes each instruction by a long chain of tests, and then looks for events. This runs the
// commonest instructions several times as fast, as long as they touch no peripheral, and leaves all
// else to avr8js. skipping.test.js compares the two on every opcode.

const SP = 93;
const SREG = 95;
const CARRY = 1;
const ZERO = 2;

const word = (data, at) => data[at] | (data[at + 1] << 8);

function setWord(data, at, value) {
  data[at] = value;
  data[at + 1] = value >> 8;
}

/** Sets S, V, N, Z and C from single bits. H is left, as no compiled code reads it. */
function setFlags(data, overflow, negative, zero, carry) {
  data[SREG] = (data[SREG] & 0xe0) | ((overflow ^ negative) << 4) | (overflow << 3) | (negative << 2) | (zero << 1) | carry;
}

function add(data, left, right, carry) {
  const sum = left + right + carry;
  setFlags(data, (((sum ^ left) & (sum ^ right)) >> 7) & 1, (sum >> 7) & 1, +((sum & 255) === 0), sum >> 8);
  return sum;
}

/** `before` is the flags that the lower bytes of a longer number left, or ZERO if there are none. */
function subtract(data, left, right, before) {
  const rest = left - right - (before & CARRY);
  setFlags(data, (((left ^ right) & (left ^ rest)) >> 7) & 1, (rest >> 7) & 1, +(rest === 0) & (before >> 1), rest >>> 31);
  return rest;
}

function logic(data, result) {
  setFlags(data, 0, result >> 7, +(result === 0), data[SREG] & CARRY);
  return result;
}

/** LDS, STS, JMP and CALL take two words. */
const wordsOf = (opcode) => ((opcode & 0xfc0f) === 0x9000 || (opcode & 0xfe0c) === 0x940c ? 2 : 1);

/** Returns false, with nothing done, if a peripheral is at that address. */
function transfer(cpu, isStore, register, address) {
  const { data } = cpu;
  if ((isStore ? cpu.writeHooks : cpu.readHooks)[address] !== null) return false;
  if (isStore) data[address] = data[register];
  else data[register] = data[address];
  return true;
}

/** Runs for so many cycles, or until it comes to `stopAt` or to an instruction that it leaves to avr8js. */
export function runPlain(cpu, mostCycles, stopAt) {
  const { data, progMem } = cpu;
  const returnBytes = cpu.pc22Bits ? 3 : 2;
  let pc = cpu.pc;
  let cycles = 0;
  plain: while (cycles < mostCycles) {
    const opcode = progMem[pc];
    // The two registers, as the instruction set names them. One that takes a constant has only the upper 16.
    const d = (opcode >> 4) & 31;
    const r = (opcode & 15) | ((opcode >> 5) & 16);
    const constant = (opcode & 15) | ((opcode >> 4) & 0xf0);
    let skips = false;
    switch (opcode >> 12) {
      case 0:
      case 1:
        if (opcode >> 8 === 1) setWord(data, (d & 15) * 2, word(data, (r & 15) * 2)); // MOVW
        else if (opcode >> 10 === 0) break plain;
        else if (opcode >> 10 === 4) skips = data[d] === data[r]; // CPSE
        else if ((opcode & 0xc00) === 0xc00) data[d] = add(data, data[d], data[r], opcode & 0x1000 ? data[SREG] & CARRY : 0); // ADC, ADD
        else {
          const rest = subtract(data, data[d], data[r], opcode & 0x1000 ? ZERO : data[SREG]); // CP, CPC
          if (opcode & 0x800) data[d] = rest; // SUB, SBC
        }
        break;
      case 2:
        if (opcode >> 10 === 11) data[d] = data[r]; // MOV
        else data[d] = logic(data, opcode & 0x800 ? data[d] | data[r] : opcode & 0x400 ? data[d] ^ data[r] : data[d] & data[r]); // OR, EOR, AND
        break;
      case 3:
      case 4:
      case 5: {
        const rest = subtract(data, data[d | 16], constant, opcode & 0x1000 ? ZERO : data[SREG]); // CPI
        if (opcode & 0x4000) data[d | 16] = rest; // SUBI, SBCI
        break;
      }
      case 6:
      case 7:
        data[d | 16] = logic(data, opcode & 0x1000 ? data[d | 16] & constant : data[d | 16] | constant); // ANDI, ORI
        break;
      case 8:
      case 10: {
        const offset = (opcode & 7) | ((opcode >> 7) & 24) | ((opcode >> 8) & 32);
        if (!transfer(cpu, opcode & 0x200, d, word(data, opcode & 8 ? 28 : 30) + offset)) break plain; // STD, LDD
        cycles++;
        break;
      }
      case 9:
        if ((opcode & 0xc0f) === 0) {
          if (!transfer(cpu, opcode & 0x200, d, progMem[pc + 1])) break plain; // STS, LDS
          pc++;
        } else if ((opcode & 0xc0f) === 15) {
          const top = word(data, SP);
          if (!transfer(cpu, opcode & 0x200, d, opcode & 0x200 ? top : top + 1)) break plain; // PUSH, POP
          setWord(data, SP, opcode & 0x200 ? top - 1 : top + 1);
        } else if ((opcode & 0xc07) === 1 || (opcode & 0xc0e) === 12) {
          const pointer = opcode & 4 ? 26 : opcode & 8 ? 28 : 30;
          const address = word(data, pointer);
          if (!transfer(cpu, opcode & 0x200, d, address)) break plain; // ST, LD
          if (opcode & 1) setWord(data, pointer, address + 1);
        } else if ((opcode & 0xe0e) === 4) {
          const address = word(data, 30);
          data[d] = cpu.progBytes[address]; // LPM
          if (opcode & 1) setWord(data, 30, address + 1);
          cycles++;
        } else if ((opcode & 0xe00) === 0x600) {
          const pair = 24 + (d & 3) * 2;
          const before = word(data, pair);
          const step = (opcode & 15) | ((opcode >> 2) & 48);
          const after = opcode & 0x100 ? before - step : before + step; // SBIW, ADIW
          const overflow = opcode & 0x100 ? before & ~after : after & ~before;
          setWord(data, pair, after);
          setFlags(data, (overflow >> 15) & 1, (after >> 15) & 1, +((after & 0xffff) === 0), (after >> 16) & 1);
        } else if ((opcode & 0xe0e) === 0x406) {
          const high = opcode & data[SREG] & CARRY;
          const low = data[d] & 1;
          data[d] = (data[d] >> 1) | (high << 7); // ROR, LSR
          setFlags(data, high ^ low, high, +(data[d] === 0), low);
          break;
        } else if ((opcode & 0xe0f) === 0x40a) {
          data[d]--; // DEC
          setFlags(data, +(data[d] === 127), data[d] >> 7, +(data[d] === 0), data[SREG] & CARRY);
          break;
        } else if ((opcode & 0xc00) === 0xc00) {
          const product = data[d] * data[r]; // MUL
          setWord(data, 0, product);
          data[SREG] = (data[SREG] & ~(ZERO | CARRY)) | (product === 0 ? ZERO : 0) | (product >> 15);
        } else if ((opcode & 0xd00) === 0x900) {
          const address = 32 + ((opcode >> 3) & 31);
          if (cpu.readHooks[address] !== null) break plain;
          skips = ((data[address] >> (opcode & 7)) & 1) === ((opcode >> 9) & 1); // SBIS, SBIC
          break;
        } else if (opcode === 0x94f8) {
          data[SREG] &= 0x7f; // CLI
          break;
        } else if (opcode === 0x9508) {
          const top = word(data, SP) + returnBytes; // RET
          setWord(data, SP, top);
          pc = (data[top] | (data[top - 1] << 8) | (returnBytes === 3 ? data[top - 2] << 16 : 0)) - 1;
          cycles += returnBytes;
        } else if ((opcode & 0xfffd) === 0x940c) {
          if (opcode & 2) cycles += pushReturn(data, pc + 2, returnBytes) - 1; // CALL
          pc = progMem[pc + 1] - 1; // JMP
          cycles++;
        } else break plain;
        cycles++;
        break;
      case 11:
        if (!transfer(cpu, opcode & 0x800, d, 32 + ((opcode & 15) | ((opcode >> 5) & 48)))) break plain; // OUT, IN
        break;
      case 12:
      case 13:
        cycles += opcode & 0x1000 ? pushReturn(data, pc + 1, returnBytes) : 1; // RCALL, RJMP
        pc += (opcode << 20) >> 20;
        break;
      case 14:
        data[d | 16] = constant; // LDI
        break;
      default:
        if ((opcode & 0xc08) === 0xc00) skips = ((data[d] >> (opcode & 7)) & 1) === ((opcode >> 9) & 1); // SBRS, SBRC
        else if (opcode & 0x800) break plain;
        else if (((data[SREG] >> (opcode & 7)) & 1) !== ((opcode >> 10) & 1)) {
          pc += (opcode << 22) >> 25; // BRBS, BRBC
          cycles++;
        }
    }
    const length = skips ? 1 + wordsOf(progMem[pc + 1]) : 1;
    pc = (pc + length) & (progMem.length - 1);
    cycles += length;
    if (pc === stopAt) break;
  }
  cpu.pc = pc;
  cpu.cycles += cycles;
}

/** Returns the cycles that it takes. */
function pushReturn(data, address, bytes) {
  const top = word(data, SP);
  for (let byte = 0; byte < bytes; byte++) data[top - byte] = address >> (8 * byte);
  setWord(data, SP, top - bytes);
  return bytes;
}
