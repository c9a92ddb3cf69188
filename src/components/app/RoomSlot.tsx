import { useRoomSlots } from "../../state/page/roomSlots";

export const RoomSlot = ({ name }: { name: "bar" | "button" }) => useRoomSlots((slots) => slots[name]);
