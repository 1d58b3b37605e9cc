package subdiff.hdf5;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkMessage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds objects by their paths, through soft links too. It opens only those on the way, whereas
 * jhdf opens all members of a group, and so fails on a dataset because of its neighbour.
 */
final class GroupTree {
  /** The HDF5 library's own limit. */
  private static final int MOST_SOFT_LINKS = 16;

  private static final int SOFT_LINK_CACHE = 2;

  /** A member of a group: an address, or else a path, which may be in another file. */
  private record Member(long address, String path, String otherFile) {}

  private final FileBlocks file;
  private final long root;
  private final Map<Long, ObjectMessages> headers = new HashMap<>();
  private final Map<Long, Map<String, Member>> groups = new HashMap<>();

  GroupTree(FileBlocks file, long root) {
    this.file = file;
    this.root = root;
  }

  synchronized Optional<ObjectMessages> find(String path) {
    Deque<String> parts = new ArrayDeque<>(parts(path));
    long address = root;
    int softLinks = 0;
    while (!parts.isEmpty()) {
      Member member = members(address).get(parts.removeFirst());
      if (member == null || softLinks > MOST_SOFT_LINKS) {
        return Optional.empty();
      } else if (!member.otherFile.isEmpty()) {
        throw new UnsupportedFeature(
            "is an external link to " + member.otherFile, "name that file and its dataset instead");
      } else if (member.address == FileBlocks.NOWHERE) {
        softLinks++;
        List<String> target = parts(member.path);
        for (int index = target.size() - 1; index >= 0; index--) {
          parts.addFirst(target.get(index));
        }
        address = member.path.startsWith("/") ? root : address;
      } else {
        address = member.address;
      }
    }
    return Optional.of(header(address));
  }

  /** The path of every dataset, group by group, with numbered names in the order of numbers. */
  synchronized List<String> datasets() {
    List<String> paths = new ArrayList<>();
    collect(root, "", new HashSet<>(), paths);
    return paths;
  }

  private void collect(long address, String path, Set<Long> seen, List<String> paths) {
    if (header(address).has(ObjectMessages.LAYOUT)) {
      paths.add(path);
    } else if (seen.add(address)) {
      members(address).entrySet().stream()
          .filter(member -> member.getValue().address != FileBlocks.NOWHERE)
          .sorted(
              Map.Entry.comparingByKey(
                  Comparator.comparingInt(GroupTree::digits).thenComparing(name -> name)))
          .forEach(
              member ->
                  collect(member.getValue().address, path + "/" + member.getKey(), seen, paths));
    }
  }

  private ObjectMessages header(long address) {
    return headers.computeIfAbsent(address, key -> new ObjectMessages(file, address));
  }

  private Map<String, Member> members(long address) {
    return groups.computeIfAbsent(address, key -> list(header(address)));
  }

  private Map<String, Member> list(ObjectMessages group) {
    Map<String, Member> members = new HashMap<>();
    group.first(ObjectMessages.SYMBOL_TABLE).ifPresent(table -> addSymbols(table, members));
    group.all(ObjectMessages.LINK).forEach(link -> addLink(link, members));
    group.first(ObjectMessages.LINK_INFO).ifPresent(info -> addIndexedLinks(info, members));
    return members;
  }

  private void addSymbols(ByteBuffer table, Map<String, Member> members) {
    BTreeV1 tree = BTreeV1.createGroupBTree(file.storage(), file.address(table));
    ByteBuffer names = new LocalHeap(file.storage(), file.address(table)).getDataBuffer();
    for (long node : tree.getChildAddresses()) {
      for (SymbolTableEntry entry :
          new GroupSymbolTableNode(file.storage(), node).getSymbolTableEntries()) {
        members.put(
            text(names, entry.getLinkNameOffset()),
            entry.getCacheType() == SOFT_LINK_CACHE
                ? new Member(FileBlocks.NOWHERE, text(names, entry.getLinkValueOffset()), "")
                : new Member(entry.getObjectHeaderAddress(), "", ""));
      }
    }
  }

  private void addIndexedLinks(ByteBuffer info, Map<String, Member> members) {
    boolean countsCreation = (info.get(1) & 0x01) != 0;
    long heapAddress = file.address(info.position(countsCreation ? 10 : 2));
    if (heapAddress != FileBlocks.NOWHERE) {
      FractalHeap heap = new FractalHeap(file.storage(), heapAddress);
      new BTreeV2<LinkNameForIndexedGroupRecord>(file.storage(), file.address(info))
          .getRecords()
          .forEach(link -> addLink(heap.getId(link.getId()), members));
    }
  }

  private void addLink(ByteBuffer encoded, Map<String, Member> members) {
    LinkMessage link = LinkMessage.fromBuffer(encoded, file.storage().getSuperblock());
    members.put(
        link.getLinkName(),
        switch (link.getLinkType()) {
          case HARD -> new Member(link.getHardLinkAddress(), "", "");
          case SOFT -> new Member(FileBlocks.NOWHERE, link.getSoftLink(), "");
          case EXTERNAL -> new Member(FileBlocks.NOWHERE, "", link.getExternalFile());
        });
  }

  private static String text(ByteBuffer heap, int start) {
    int end = start;
    while (heap.get(end) != 0) {
      end++;
    }
    return StandardCharsets.UTF_8.decode(heap.slice(start, end - start)).toString();
  }

  private static List<String> parts(String path) {
    return Arrays.stream(path.split("/", -1))
        .filter(part -> !part.isEmpty() && !part.equals("."))
        .toList();
  }

  private static int digits(String name) {
    return name.chars().allMatch(Character::isDigit) ? name.length() : 0;
  }
}
